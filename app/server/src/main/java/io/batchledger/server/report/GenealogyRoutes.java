package io.batchledger.server.report;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.genealogy.Genealogy;
import io.batchledger.archive.genealogy.LotGraph;
import io.batchledger.server.http.Access;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Requests;
import io.batchledger.server.http.Routes;
import io.javalin.http.Context;
import java.util.List;

/** Lot genealogy, forward and backward. */
public final class GenealogyRoutes {
  private final Genealogy genealogy;

  public GenealogyRoutes(Genealogy genealogy) {
    this.genealogy = genealogy;
  }

  public void addTo(Routes routes) {
    routes
        .get("/api/v1/genealogy", Access.READ, "Traces a lot or a batch forward and backward.")
        .query(
            "material", "The lot's material. Leave it out only for a lot whose records name none.")
        .query("lot", "The lot's ID.")
        .query("record", "A record to start from, in place of a lot.")
        .answers(200, "The lots and batches upstream and downstream.", LotGraph.class)
        .handle(request -> request.json(trace(request)));
  }

  private LotGraph trace(Context request) {
    String record = Requests.text(request, "record");
    String lot = Requests.text(request, "lot");
    String material = Requests.text(request, "material");
    if (record != null && lot == null && material == null) {
      return genealogy
          .ofRecord(record)
          .orElseThrow(() -> new Problem(404, "there is no record '" + record + "'"));
    } else if (record != null || lot == null) {
      throw new Problem(400, "give material and lot, or else record");
    }
    return genealogy
        .trace(requireNonNullElse(material, ""), lot)
        .orElseThrow(
            () -> {
              List<String> others = genealogy.materialsOf(lot);
              String hint =
                  others.isEmpty()
                      ? ""
                      : "; these materials have a lot of that ID: " + String.join(", ", others);
              return material == null
                  ? new Problem(
                      400,
                      "a lot is known by its material and its ID together: give material" + hint)
                  : new Problem(
                      404, "no sealed record names lot '" + lot + "' of '" + material + "'" + hint);
            });
  }
}
