/** Commands that look after a server's key and data. */
@NullMarked
package io.batchledger.cli.admin;

import org.jspecify.annotations.NullMarked;
