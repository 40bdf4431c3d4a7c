/** Safe names for record files, and files that are written whole. */
@NullMarked
package io.batchledger.batchml.file;

import org.jspecify.annotations.NullMarked;
