package io.batchledger.ingest.live;

import java.util.List;
import java.util.function.Function;

/**
 * A protocol in the collector's file.
 *
 * @param key the top-level key under which its sources are listed
 * @param reader gives the sources of one entry, or throws {@link RefusedException}
 */
public record SourceKind(String key, Function<SourceEntry, List<LiveSource>> reader) {}
