package io.batchledger.server.http;

/** What a caller must be allowed to do to use a route. */
public enum Access {
  /** Anyone: health probes, the login page, the public keys. */
  OPEN,
  READ,
  PUBLISH,
  REVIEW,
  APPROVE,
  ADMIN
}
