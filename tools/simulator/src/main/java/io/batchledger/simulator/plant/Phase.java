package io.batchledger.simulator.plant;

/** A phase, with its share of its stage's time. */
enum Phase {
  CHARGE(ProcessStage.MIXING, "Charge", 25),
  BLEND(ProcessStage.MIXING, "Blend", 60),
  TRANSFER(ProcessStage.MIXING, "Transfer", 15),
  RECEIVE(ProcessStage.REACTION, "Receive", 10),
  HEAT(ProcessStage.REACTION, "Heat", 20),
  REACT(ProcessStage.REACTION, "React", 50),
  COOL(ProcessStage.REACTION, "Cool", 20),
  FILL(ProcessStage.PACKAGING, "Fill", 80),
  LABEL(ProcessStage.PACKAGING, "Label", 20);

  final ProcessStage stage;
  final String title;
  final int percent;

  Phase(ProcessStage stage, String title, int percent) {
    this.stage = stage;
    this.title = title;
    this.percent = percent;
  }

  String path() {
    return stage.title + "\\" + title;
  }
}
