package io.batchledger.simulator.plant;

/** A phase, with its share of its stage's time. */
enum Phase {
  CHARGE(Stage.MIXING, "Charge", 25),
  BLEND(Stage.MIXING, "Blend", 60),
  TRANSFER(Stage.MIXING, "Transfer", 15),
  RECEIVE(Stage.REACTION, "Receive", 10),
  HEAT(Stage.REACTION, "Heat", 20),
  REACT(Stage.REACTION, "React", 50),
  COOL(Stage.REACTION, "Cool", 20),
  FILL(Stage.PACKAGING, "Fill", 80),
  LABEL(Stage.PACKAGING, "Label", 20);

  final Stage stage;
  final String title;
  final int percent;

  Phase(Stage stage, String title, int percent) {
    this.stage = stage;
    this.title = title;
    this.percent = percent;
  }

  String path() {
    return stage.title + "\\" + title;
  }
}
