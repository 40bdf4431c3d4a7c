package io.batchledger.batchml.transaction;

/** What a document asks of its receiver. */
public enum Action {
  GET,
  /** Process, Sync Add, a Show, or a noun with no envelope. */
  ADD,
  /** Change, or Sync Change. */
  CHANGE,
  /** Cancel, or Sync Delete. */
  CANCEL,
  /** An Acknowledge, Respond or ConfirmBOD, which answers a request and asks nothing. */
  NONE
}
