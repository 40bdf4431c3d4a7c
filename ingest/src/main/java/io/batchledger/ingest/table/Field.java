package io.batchledger.ingest.table;

import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Words;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The role of a column: its name in a mapping's {@code columns}, what it means in plain words, and
 * the headings that say so, the surest first. A role with no headings is given by a mapping, or by
 * a reader that goes by the cells.
 */
public enum Field {
  BATCH(
      "batchId",
      "the batch",
      "batch batchno batchnr batchnumber batchnum batchname batchcode batchidentifier batchref charge chargennummer chargennr chargenid chargenname chargenbezeichnung"),
  SITE("site", "the site", "siteid"),
  TIME(
      "time",
      "the time",
      "timestamp datetime dateandtime eventtime eventtimestamp resulttime resultdate analysistime analysisdate analysed analyzed testdate testtime testedat dateanalyzed datetested"
          + " ts zeitstempel datumzeit datumuhrzeit zeit uhrzeit timestring lcltime localtime date datum tstamp clocktime elapsedtime elapsed batchtime processtime runtime batchage age t"),
  EQUIPMENT(
      "equipmentId",
      "the equipment",
      "equipment equipmentname unitid unitname asset assetid vessel vesselid reactor bioreactor fermenter machine anlage teilanlage"),
  TAG(
      "tag",
      "the tag's name",
      "tagname tagid tagpath tagindex valueid varname pointname point pointid pipoint variable variablename signal signalname sensor sensorid nodeid itemid item channel messstelle datapoint metric"),
  VALUE(
      "value",
      "the value",
      "result resultvalue reportedresult reportedvalue formattedentry varvalue tagvalue tagval realvalue floatvalue numericvalue iptrendvalue pvalue newvalue val measuredvalue reading wert messwert ergebnis istwert vvalue entry resultat resultado risultato resultaat"),
  UNIT(
      "unit",
      "the unit of measure",
      "units uom unitofmeasure unitsofmeasure eu engunits engunit engineeringunits engineeringunit resultunit resultunits einheit masseinheit"),
  QUALITY(
      "quality",
      "the quality of readings",
      "opcquality qualitydetail qualitycode dataquality tagquality dataintegrity iptrendqstatus statuscode validity qualitat good isgood valid"),
  LOW(
      "low",
      "the low limit",
      "lsl lowerlimit lowlimit lolimit lowerspec lowerspeclimit lowerspecificationlimit speclow specmin minspec minlimit lower min minimum untergrenze ugw ondergrens"),
  HIGH(
      "high",
      "the high limit",
      "usl upperlimit highlimit hilimit upperspec upperspeclimit upperspecificationlimit spechigh specmax maxspec maxlimit upper max maximum obergrenze ogw bovengrens"),
  EXPECTED(
      "expected",
      "the specification",
      "specification spec specs speclimits speclimit limits limit acceptancecriteria acceptancecriterion requirement expectedresult range spezifikation sollwert grenzwert especificacion especificacao specifica specificatie"),
  TOLERANCE("tolerance", "the tolerance around a target", "tol toleranz plusminus"),
  LIMIT_SIGN("limitSign", "a sign before the limit", "limitoperator specoperator specsign"),
  LIMIT_UNIT(
      "limitUnit",
      "the unit of the limits",
      "limitunits limituom specunit specunits specuom specificationunit"),
  TEST(
      "test",
      "the test's name",
      "testname analyte analytename component componentname resultname characteristic assayname analysis analysisname determination prufung prufmerkmal merkmal analyse testcode essai ensayo ensaio analisis analisi prova bepaling"),
  SAMPLE(
      "sampleId",
      "the sample",
      "sample samplename sampleno samplenr samplenumber samplecode limsid probe probennummer probennr probenid echantillon muestra amostra campione monster"),
  SAMPLED_AT(
      "sampledAt",
      "the sampling time",
      "sampled sampledon sampletime sampledate sampleddate datesampled sampledatetime samplingtime samplingdate collected collectedat collectiondate probenahme"),
  SAMPLE_TYPE("sampleType", "the type of sample", "probenart"),
  QUALIFIER("qualifier", "a sign before the value", "resultqualifier modifier prefix"),
  DISPOSITION(
      "disposition",
      "the lab's verdict",
      "verdict passfail outcome evaluation resultstatus bewertung status"),
  METHOD("method", "the method", "testmethod methode"),
  ID("id", "the row's own ID", ""),
  TYPE("type", "the type of event", "eventtype event ereignis ereignistyp typ"),
  SUBTYPE("subType", "the subtype of event", "eventsubtype"),
  ELEMENT("element", "the phase or step", "phase step operation procedure schritt"),
  NAME("name", "the parameter's name", "parameter parametername"),
  PREVIOUS("previousValue", "the value before", "oldvalue previous alterwert"),
  MESSAGE(
      "message",
      "the message",
      "messagetext msgtext alarmtext alarmmessage eventtext text description desc meldung meldetext meldungstext beschreibung comment comments remark remarks kommentar bemerkung"),
  PERSON(
      "personId",
      "the person",
      "person user userid username operator operatorname analyst performedby testedby enteredby checkedby reviewedby approvedby releasedby benutzer bediener prufer"),
  CATEGORY("category", "the category", "class alarmclass kategorie klasse"),
  RUN("run", "the run", "runid uniqueid"),
  ALARM_EVENT("alarm.event", "the alarm's state", "alarmevent alarmstate alarmstatus transition"),
  ALARM_TYPE("alarm.type", "the type of alarm", "alarmtype condition conditionname"),
  ALARM_LIMIT("alarm.limit", "the alarm's limit", "alarmlimit limit"),
  PRIORITY("alarm.priority", "the alarm's priority", "priority severity prio prioritat"),
  START(
      "start",
      "the start",
      "starttime startdate started startedat begin batchstart beginn startzeit"),
  END(
      "end",
      "the end",
      "endtime enddate ended endedat finish finished stop stoptime batchend ende endzeit"),
  STATE("state", "the state", "status batchstate batchstatus zustand"),
  LOT(
      "lotId",
      "the lot that the batch makes",
      "lot lotno lotnr lotnumber materiallot materiallotid lotname lotcode ndelot nodelot numerodelot lote lotto los losnummer"),
  MATERIAL(
      "materialId",
      "the batch's product",
      "product productid productcode productname material materialcode materialdefinitionid materialnumber produkt artikel"),
  CAMPAIGN("campaignId", "the campaign", "campaign kampagne"),
  RECIPE("recipeId", "the recipe", "recipe recipename masterrecipe rezept"),
  RECIPE_VERSION("recipeVersion", "the recipe's version", "rezeptversion"),
  ORDER(
      "orderId",
      "the order",
      "order orderno ordernumber workorder processorder productionorder auftrag auftragsnummer"),
  SCOPE("equipmentScope", "the part of the plant", ""),
  BATCH_SIZE("batchSize", "the batch's size", "chargengrosse"),
  BATCH_SIZE_UNIT("batchSizeUnit", "the unit of the batch's size", ""),
  EXPECTED_TESTS("expectedTests", "the tests to expect", ""),
  EXPECTED_TAGS("expectedTags", "the tags to expect", ""),
  READING("reading", "the readings of a tag"),
  RESULT("result", "the results of a test"),
  NOTE("note", "a note to keep with the row"),
  ANY_NOTE("anyNote", "a note, whatever it holds"),
  SKIP("skip", "nothing to keep"),
  TIME_PART("timePart", "a further part of the time"),
  OWN_TIME("ownTime", "the time of the readings beside it"),
  DEVICE("device", "the first part of each tag's name"),
  QUESTIONABLE("questionable", "whether the reading is questionable"),
  SUBSTITUTED("substituted", "whether the reading was substituted"),
  COMPONENT("component", "the component or peak of a test"),
  INSTRUMENT("instrument", "the instrument"),
  USED_MATERIAL("usedMaterial", "a material that the batch used"),
  USED_LOT("usedLot", "a lot that the batch used"),
  REVERSAL("reversal", "the code of rows that take a use back"),
  ACKNOWLEDGED_AT("alarm.acknowledgedAt", "when the alarm was acknowledged"),
  CLEARED_AT("alarm.clearedAt", "when the alarm cleared");

  private static final Set<String> ALL_HEADINGS =
      Stream.of(values()).flatMap(field -> field.headings.stream()).collect(Collectors.toSet());

  private final String mappingName;
  private final String meaning;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> headings;

  Field(String mappingName, String meaning) {
    this.mappingName = mappingName;
    this.meaning = meaning;
    headings = List.of();
  }

  Field(String mappingName, String meaning, String headings) {
    this.meaning = meaning;
    this.mappingName = mappingName;
    this.headings = Words.list((Words.key(mappingName) + " " + headings).strip());
  }

  /** The name in a mapping and in {@code --column}, such as {@code batchId}. */
  public String mappingName() {
    return mappingName;
  }

  /** What a column with this role holds, such as "the batch". */
  public String meaning() {
    return meaning;
  }

  /** The keys of the headings that mean this field. */
  public List<String> headings() {
    return headings;
  }

  /** The field that a mapping names, or a refusal that lists them. */
  static Field named(String name) {
    return Stream.of(values())
        .filter(field -> Words.key(field.mappingName).equals(Words.key(name)))
        .findFirst()
        .orElseThrow(
            () ->
                new RefusedException(
                    "the mapping's columns name the unknown role "
                        + Words.quote(name)
                        + "; the roles are "
                        + Stream.of(values())
                            .map(field -> field.mappingName)
                            .collect(Collectors.joining(", "))));
  }

  /** Whether a heading, such as "Retest" or "Result 2", names one of several columns of results. */
  public static boolean namesFurtherResults(Column column) {
    return column
        .key()
        .matches(
            "(result|value|rep|replicate|trial|prep|determination|messwert|wert|ergebnis)\\d+"
                + "|(retest|repeat|duplicate|reanalysis|wiederholung)(result|value)?\\d*");
  }

  /** Whether a cell is the heading of any field. */
  public static boolean isHeading(String cell) {
    return cell.length() > 1
        && !Numeral.is(cell)
        && ALL_HEADINGS.contains(Column.of(0, cell).key());
  }
}
