package io.batchledger.opcua.publish;

/** Checks a client's user name and password. */
public interface PasswordCheck {
  boolean allow(String user, String password, String address);
}
