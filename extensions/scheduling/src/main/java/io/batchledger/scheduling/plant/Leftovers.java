package io.batchledger.scheduling.plant;

import io.batchledger.batchml.xml.Element;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds what the B2MML reader could not place. It keeps such a value as a Description of the form
 * {@code Path/Field: value}, and a plan must not pass over one that would have bound it.
 */
public final class Leftovers {
  private static final Pattern KEPT =
      Pattern.compile("(?s)((?:[\\w:.-]+(?:\\[[^\\]]*])?/)*([\\w:.-]+)): (.*)");
  private static final Pattern BINDING =
      Pattern.compile(
          "Duration|(Earliest|Latest|Actual)?(Start|End)Time|Priority|Dependency|CapabilityType|(Value|Quantity)String|(Equipment|Person|Personnel|PhysicalAsset)(Class)?ID|(Process)?Segment(From|To)?ID");

  private Leftovers() {}

  public static void refuseIn(Element element, Place place) {
    for (Element child : element.children()) {
      Matcher kept = KEPT.matcher(child.text());
      // Beside the field itself, such words are somebody's remark on it.
      if (child.name().equals("Description")
          && kept.matches()
          && element.child(kept.group(1)) == null
          && (BINDING.matcher(kept.group(2)).matches()
              || Traits.speaksOfScheduling(kept.group(2)))) {
        throw place
            .at(kept.group(3))
            .refuse(
                kept.group(1)
                    + " '"
                    + kept.group(3)
                    + "' is not valid there or not supported; correct it, or remove it");
      }
      refuseIn(child, place);
    }
  }
}
