/** References between entries, by EntryID or XPath. */
@NullMarked
package io.batchledger.review.references;

import org.jspecify.annotations.NullMarked;
