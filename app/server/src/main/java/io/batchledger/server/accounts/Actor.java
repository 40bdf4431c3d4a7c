package io.batchledger.server.accounts;

/**
 * Whom the access log names for a deed.
 *
 * @param source a network address, or the program through which they acted
 */
public record Actor(String who, String source) {
  /** The operating system's user, who can reach the database without an account. */
  public static Actor system(String program) {
    return new Actor("os:" + System.getProperty("user.name"), program);
  }
}
