package io.batchledger.server.html;

import io.batchledger.server.http.Access;

/** The entries of the main navigation. */
public enum NavigationItem {
  QUEUE("Records", "/", Access.READ),
  UPLOAD("Upload", "/upload", Access.PUBLISH),
  SOURCES("Sources", "/sources", Access.READ),
  INPUTS("Unplaced inputs", "/rejected", Access.READ),
  GENEALOGY("Genealogy", "/genealogy", Access.READ),
  SPECIFICATIONS("Specifications", "/specifications", Access.READ),
  CATALOG("Catalog", "/catalog", Access.READ),
  SCHEDULE("Schedule", "/schedule", Access.READ),
  LOG("Log", "/log", Access.READ),
  ADMIN("Access", "/admin", Access.ADMIN);

  final String label;
  final String path;
  final Access access;

  NavigationItem(String label, String path, Access access) {
    this.label = label;
    this.path = path;
    this.access = access;
  }
}
