package io.batchledger.node.audit;

import io.batchledger.batchml.seal.TrustedKeys;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Map;

/**
 * What the auditor brings, and the archive cannot change.
 *
 * @param checkpoints signed notes that were kept, by a name for each such as its file's
 * @param timeStampRoots who may vouch for a time-stamping authority; none to leave that unchecked
 */
public record AuditTrust(
    TrustedKeys keys, Map<String, String> checkpoints, List<X509Certificate> timeStampRoots) {}
