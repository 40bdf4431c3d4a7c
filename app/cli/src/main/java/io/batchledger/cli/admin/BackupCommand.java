package io.batchledger.cli.admin;

import io.batchledger.node.backup.Backup;
import io.batchledger.node.Release;
import static java.util.Objects.requireNonNull;
import io.batchledger.batchml.seal.KeyRing;
import io.batchledger.failure.Failure;
import io.batchledger.batchml.file.WholeFile;
import io.batchledger.cli.options.Environment;
import io.batchledger.cli.options.NodeOptions;
import io.batchledger.node.NodeSettings;
import io.batchledger.node.Offsets;
import io.batchledger.node.Parts;
import io.batchledger.node.Storage;
import io.batchledger.wire.Topics;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code bpr backup}. */
@Command(
    name = "backup",
    sortOptions = false,
    defaultValueProvider = Environment.class,
    description = {
      "Writes the ledger, the pipeline's state, inputs in flight, accounts and the seal key to one file. Servers may keep running.",
      "The file holds the private key: keep it secret."
    },
    footerHeading = "%nExample:%n",
    footer = "  bpr backup monday.zip --data /var/lib/batchledger")
public final class BackupCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "The file to write. It appears only once it is whole.")
  private Path file;

  @Mixin private NodeOptions place;

  @Override
  public Integer call() throws IOException {
    Backup.write(place.existing(), file);
    spec.commandLine()
        .getOut()
        .printf(
            Locale.ROOT,
            "Wrote %s (%,d bytes). It holds the private seal key: keep it secret.%n",
            file,
            Files.size(file));
    return 0;
  }

}
