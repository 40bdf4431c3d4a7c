package io.batchledger.scheduling.problem;

/** Why there is no schedule. The message names the cause and, where there is one, the way out. */
public class SchedulingException extends RuntimeException {
  public SchedulingException(String message) {
    super(message);
  }
}
