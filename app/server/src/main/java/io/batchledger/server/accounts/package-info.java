/** Who may use a server: accounts, tokens, sessions, and the log of what each of them tried. */
@NullMarked
package io.batchledger.server.accounts;

import org.jspecify.annotations.NullMarked;
