package io.batchledger.wire;

import org.apache.avro.specific.SpecificRecordBase;

/**
 * The base of the generated messages. They work in any program without a change to its Avro
 * settings: see {@link MessageModel} and {@link DefaultModel}.
 */
public abstract class TrustedRecord extends SpecificRecordBase {
  static {
    DefaultModel.introduceMessages();
  }

  protected TrustedRecord() {}
}
