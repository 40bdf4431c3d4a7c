/** Product specifications on a server: their drafts, approval, routes and pages. */
@NullMarked
package io.batchledger.server.specification;

import org.jspecify.annotations.NullMarked;
