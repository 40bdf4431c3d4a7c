package io.batchledger.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The root of the commands. */
@Command(
    name = "bpr",
    description = "Assembles plant data into sealed, versioned ISA-88 batch production records.",
    subcommands = {
      io.batchledger.cli.demo.DemoCommand.class,
      io.batchledger.cli.assemble.AssembleCommand.class,
      io.batchledger.cli.serve.ServeCommand.class,
      io.batchledger.cli.ingest.IngestCommand.class,
      io.batchledger.cli.opcua.CollectCommand.class,
      io.batchledger.cli.remote.ListCommand.class,
      io.batchledger.cli.remote.GetCommand.class,
      io.batchledger.cli.remote.CutCommand.class,
      io.batchledger.cli.remote.RejectedCommand.class,
      io.batchledger.cli.remote.WaitingCommand.class,
      io.batchledger.cli.remote.SetAsideCommand.class,
      io.batchledger.cli.remote.ParkedCommand.class,
      io.batchledger.cli.remote.RetryCommand.class,
      io.batchledger.cli.remote.UploadsCommand.class,
      io.batchledger.cli.remote.VoidCommand.class,
      io.batchledger.cli.remote.SpecificationsCommand.class,
      io.batchledger.cli.remote.CheckpointCommand.class,
      io.batchledger.cli.offline.VerifyCommand.class,
      io.batchledger.cli.offline.DiffCommand.class,
      io.batchledger.cli.offline.ProofCommand.class,
      io.batchledger.cli.offline.ConvertCommand.class,
      io.batchledger.cli.offline.ValidateCommand.class,
      io.batchledger.cli.schedule.ScheduleCommand.class,
      io.batchledger.cli.review.ReviewCommand.class,
      io.batchledger.cli.review.ReportCommand.class,
      io.batchledger.cli.export.ExportCommand.class,
      io.batchledger.cli.admin.KeyCommand.class,
      io.batchledger.cli.admin.BackupCommand.class,
      io.batchledger.cli.admin.RestoreCommand.class,
      io.batchledger.cli.admin.RebuildCommand.class,
      io.batchledger.cli.accounts.UserCommand.class,
      io.batchledger.cli.accounts.TokenCommand.class,
      io.batchledger.cli.bench.BenchCommand.class,
      CompletionCommand.class,
      CommandLine.HelpCommand.class,
    })
public final class Bpr {}
