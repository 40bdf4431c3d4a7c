/** The commands and options for accounts, tokens and TLS. */
@NullMarked
package io.batchledger.cli.accounts;

import org.jspecify.annotations.NullMarked;
