package io.batchledger.cli.remote;

import io.batchledger.batchml.log.Checkpoint;
import io.batchledger.cli.options.ServerOptions;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code bpr checkpoint}. */
@Command(
    name = "checkpoint",
    description =
        "Prints the log's latest checkpoint. Keep it elsewhere, to prove later that no version was removed or replaced.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  bpr checkpoint > monday.checkpoint",
      "  bpr verify --url URL --key public.pem --checkpoint monday.checkpoint"
    })
public final class CheckpointCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private ServerOptions server;

  @Override
  public Integer call() throws IOException {
    String note = new RemoteArchive(server.client()).checkpoint();
    // What is no checkpoint must not be filed away as one.
    Checkpoint.open(note, null);
    spec.commandLine().getOut().print(note);
    return 0;
  }
}
