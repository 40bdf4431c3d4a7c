/** Reads the files and folders that a user names, once or as they grow. */
@NullMarked
package io.batchledger.ingest.files;

import org.jspecify.annotations.NullMarked;
