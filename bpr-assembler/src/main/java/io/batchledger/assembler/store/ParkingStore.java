package io.batchledger.assembler.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Parking;
import io.batchledger.wire.Wire;
import java.util.ArrayList;
import java.util.List;

/** What the ledger was told of each route that is parked on this partition, to tell it again. */
public final class ParkingStore {
  private final PagedMap parkings;

  public ParkingStore(Scope shared) {
    this.parkings = shared.map("parkings");
  }

  /** One with no reason ends its route's parking. */
  public void note(Parking parking) {
    byte[] route = parking.getRoute().getBytes(UTF_8);
    if (parking.getReason() == null) {
      parkings.remove(route);
    } else {
      LedgerMessage message = new LedgerMessage();
      message.setParking(parking);
      parkings.put(route, Wire.LEDGER.encode(message));
    }
  }

  public List<Parking> all() {
    List<Parking> all = new ArrayList<>();
    parkings.all().forEach(row -> all.add(Wire.LEDGER.decode(row.value()).getParking()));
    return all;
  }
}
