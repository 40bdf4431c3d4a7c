package io.batchledger.ingest.live;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A source refused the user or the password. Trying the same again could lock the account. */
public final class LoginRefusedException extends IOException {
  public LoginRefusedException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Names the user, and where the password came from. */
  public static LoginRefusedException of(SourceSettings source, @Nullable Throwable cause) {
    Login login = source.login();
    return new LoginRefusedException(
        source.address()
            + (login == null
                ? " wants a login; give user, with passwordEnv or passwordFile"
                : " refused the user " + login.user() + " with the password in " + login.place()),
        cause);
  }
}
