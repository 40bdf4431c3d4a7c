package io.batchledger.node.audit;

import io.batchledger.archive.Records;
import io.batchledger.batchml.log.LogLeaf;
import io.batchledger.batchml.seal.Chain;
import io.batchledger.batchml.seal.VerifiedVersion;
import io.batchledger.batchml.seal.Verifier;
import io.batchledger.batchml.xml.DocumentException;
import io.batchledger.input.text.Plural;
import io.batchledger.remote.ApiException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Verifies every version of an archive, and holds the archive to its log in both directions.
 *
 * <p>The ledger may grow meanwhile. So the archive must hold all that the log had at the start, and
 * the log must have, at the end, all that the archive was seen to hold.
 */
public final class LedgerAudit {
  /** How much was checked, and how many problems were told. */
  public record Totals(long records, long versions, long leaves, long problems) {}

  /** A busy server waits only so long for its log before it answers. */
  private static final int LOOKS_AT_THE_END = 3;

  private final AuditSource source;
  private final Verifier verifier;
  private final CountingReport report;
  private final LogAudit log;
  private final Set<String> seen = new HashSet<>();
  private final List<LogLeaf.SealedVersion> notYetLogged = new ArrayList<>();
  private long versions;

  private LedgerAudit(AuditSource source, AuditTrust trust, AuditReport report) {
    this.source = source;
    this.verifier = new Verifier(trust.keys());
    this.report = new CountingReport(report);
    this.log = new LogAudit(source, trust, this.report);
  }

  public static Totals run(AuditSource source, AuditTrust trust, AuditReport report)
      throws IOException {
    return new LedgerAudit(source, trust, report).run();
  }

  private Totals run() throws IOException {
    boolean hasLog = startLog();
    source.records(latest -> record(latest.getKey(), latest.getValue()));
    LoggedVersions logged = log.versions();
    logged.records().stream()
        .filter(id -> !seen.contains(id))
        .sorted()
        .forEach(
            id ->
                report.problem(
                    id
                        + ": missing from the archive; the log has "
                        + Plural.count(logged.count(id), "version")));
    if (hasLog) {
      for (int looks = 0; looks < LOOKS_AT_THE_END && isLogBehind(); looks++) {
        log.readOn();
      }
      notYetLogged.forEach(this::requireLogged);
    }
    return new Totals(seen.size(), versions, log.leaves(), report.problems);
  }

  private boolean isLogBehind() {
    return notYetLogged.stream()
        .anyMatch(leaf -> leaf.version() > log.versions().count(leaf.recordId()));
  }

  private boolean startLog() throws IOException {
    try {
      log.start();
      return true;
    } catch (AuditSource.Missing | DocumentException e) {
      report.problem("the log cannot be read, so a removal would go unseen: " + e.getMessage());
      return false;
    }
  }

  private void record(String id, Records.Listing latest) throws IOException {
    seen.add(id);
    int logged = log.versions().count(id);
    if (latest.version() < logged) {
      report.problem(
          id
              + ": cut short; the archive ends at version "
              + latest.version()
              + ", and the log has "
              + logged);
    }
    Map<Integer, Set<Records.Listing>> listed = new TreeMap<>();
    for (Records.Listing listing : listings(id, latest)) {
      listed.computeIfAbsent(listing.version(), unused -> new LinkedHashSet<>()).add(listing);
    }
    // A number that was made up may be huge, so only those that someone names are asked for.
    IntStream.rangeClosed(1, Math.min(latest.version(), logged))
        .forEach(number -> listed.putIfAbsent(number, Set.of()));
    Chain chain = new Chain();
    for (Map.Entry<Integer, Set<Records.Listing>> version : listed.entrySet()) {
      versions++;
      version(id, version.getKey(), version.getValue()).ifPresent(chain::add);
    }
    chain.problems().forEach(report::problem);
    report.progress(seen.size(), versions);
  }

  private List<Records.Listing> listings(String id, Records.Listing latest) throws IOException {
    List<Records.Listing> listings = new ArrayList<>(List.of(latest));
    try {
      listings.addAll(source.listings(id));
    } catch (AuditSource.Missing e) {
      report.problem(id + ": its versions cannot be listed: " + e.getMessage());
    }
    return listings;
  }

  private Optional<VerifiedVersion> version(String id, int number, Set<Records.Listing> listings)
      throws IOException {
    String name = id + " version " + number + ": ";
    VerifiedVersion version;
    try (InputStream document = source.document(id, number)) {
      version = verifier.verify(document).get(0);
    } catch (ApiException e) {
      throw e;
    } catch (IOException e) {
      report.problem(name + e.getMessage());
      return Optional.empty();
    }
    if (!version.id().equals(id) || version.version() != number) {
      report.problem(name + "the server gave " + version.id() + " version " + version.version());
      return Optional.empty();
    }
    for (Records.Listing listing : listings) {
      if (!listing.status().equals(version.status())) {
        report.problem(
            name + "listed as " + listing.status() + ", but sealed as " + version.status());
      } else if (!listing.hash().equals(version.seal().hash())) {
        report.problem(
            name
                + "listed with the hash "
                + listing.hash()
                + ", but sealed with "
                + version.seal().hash());
      }
    }
    LogLeaf.SealedVersion leaf = LogLeaf.SealedVersion.of(version);
    if (number > log.versions().count(id)) {
      notYetLogged.add(leaf);
    } else {
      requireLogged(leaf);
    }
    return Optional.of(version);
  }

  private void requireLogged(LogLeaf.SealedVersion leaf) {
    if (!log.versions().holds(leaf)) {
      report.problem(
          leaf.recordId()
              + " version "
              + leaf.version()
              + (leaf.version() > log.versions().count(leaf.recordId())
                  ? ": not in the log"
                  : ": not in the log, which has another version of that number"));
    }
  }

  private static final class CountingReport implements AuditReport {
    private final AuditReport report;
    private long problems;

    CountingReport(AuditReport report) {
      this.report = report;
    }

    @Override
    public void problem(String text) {
      problems++;
      report.problem(text);
    }

    @Override
    public void note(String text) {
      report.note(text);
    }

    @Override
    public void progress(long records, long versions) {
      report.progress(records, versions);
    }
  }
}
