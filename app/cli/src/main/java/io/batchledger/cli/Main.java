package io.batchledger.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.sql.DatabaseException;
import io.batchledger.failure.Failure;
import io.batchledger.node.Parts;
import io.batchledger.node.Release;
import io.batchledger.publish.ClusterException;
import io.batchledger.streams.SetupException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Properties;
import java.util.Set;
import org.jdbi.v3.core.JdbiException;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs a command, and turns whatever ends it into one message and an exit code. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8));
    System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
    limitAvro();
    System.exit(
        run(
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            args));
  }

  /**
   * No real message passes these limits. They hold for the whole JVM, so they are set here, where
   * the process is ours, and never by the client library.
   */
  private static void limitAvro() {
    Properties settings = System.getProperties();
    settings.putIfAbsent("org.apache.avro.limits.bytes.maxLength", "33554432");
    settings.putIfAbsent("org.apache.avro.limits.string.maxLength", "33554432");
    settings.putIfAbsent("org.apache.avro.limits.collectionItems.maxLength", "4000000");
  }

  /** Runs a command in this process, and gives its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine commands = commandsFor(args.length == 0 ? "" : args[0]);
    addStandardOptions(commands);
    commands
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((e, unused) -> wrongCall(e))
        .setExecutionExceptionHandler((e, command, parsed) -> report(e, err));
    try {
      if (args.length == 0) {
        commands.usage(err);
        return Failure.WRONG_CALL;
      }
      return commands.execute(args);
    } catch (OutOfMemoryError e) {
      err.println(
          "bpr: out of memory (" + e.getMessage() + "): allow more, as in JAVA_OPTS=-Xmx2g");
      return Failure.FAILED;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Reading every command's options takes longer than many a command does. */
  private static CommandLine commandsFor(String name) {
    boolean needsAll = name.equals("help") || name.equals("completion");
    for (Class<?> type : Bpr.class.getAnnotation(Command.class).subcommands()) {
      if (!needsAll && type.getAnnotation(Command.class).name().equals(name)) {
        return new CommandLine(CommandSpec.create().name("bpr")).addSubcommand(type);
      }
    }
    return new CommandLine(new Bpr());
  }

  /** Gives each command --help, and --version unless it has an option of that name. */
  private static void addStandardOptions(CommandLine command) {
    CommandSpec spec = command.getCommandSpec().version("BatchLedger " + Release.version());
    if (spec.findOption("--help") == null) {
      spec.addOption(
          OptionSpec.builder("-h", "--help")
              .usageHelp(true)
              .description("Show this help and exit.")
              .build());
    }
    if (spec.findOption("--version") == null) {
      spec.addOption(
          OptionSpec.builder("-V", "--version")
              .versionHelp(true)
              .description("Print the release and exit.")
              .build());
    }
    Set.copyOf(command.getSubcommands().values()).forEach(Main::addStandardOptions);
  }

  private static int wrongCall(ParameterException e) {
    PrintWriter err = e.getCommandLine().getErr();
    err.println("bpr: " + e.getMessage());
    UnmatchedArgumentException.printSuggestions(e, err);
    err.println("See `" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
    return Failure.WRONG_CALL;
  }

  private static int report(Exception thrown, PrintWriter err) {
    LoggerFactory.getLogger(Main.class).debug("The command failed", thrown);
    if (Parts.isProcessEnding()) {
      return Failure.FAILED;
    }
    Throwable e = thrown instanceof UncheckedIOException wrapper ? wrapper.getCause() : thrown;
    if (e instanceof Failure failure) {
      err.println("bpr: " + failure.getMessage());
      return failure.exitCode();
    }
    if (e instanceof SetupException) {
      err.println("bpr: " + e.getMessage());
      return Failure.WRONG_CALL;
    }
    if (e instanceof JdbiException) {
      err.println("bpr: " + ClusterException.of("the database failed", e).getMessage());
      return Failure.FAILED;
    }
    if (e instanceof FileSystemException file) {
      err.println("bpr: " + file.getFile() + ": " + reason(file));
      return Failure.WRONG_CALL;
    }
    if (e instanceof ClusterException
        || e instanceof DatabaseException
        || e instanceof IOException) {
      err.println("bpr: " + requireNonNullElse(e.getMessage(), e.toString()));
      return Failure.FAILED;
    }
    err.println(
        "bpr: this is a fault in BatchLedger "
            + Release.version()
            + "; please report it with the following");
    thrown.printStackTrace(err);
    return Failure.FAILED;
  }

  private static String reason(FileSystemException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof NotDirectoryException || e instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    return requireNonNullElse(e.getReason(), "cannot be used");
  }
}
