package io.batchledger.cli.serve;

import io.batchledger.node.Await;
import io.batchledger.node.EmbeddedBroker;
import io.batchledger.node.TestCertificate;
import io.batchledger.publish.Cluster;
import io.batchledger.wire.Topics;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.server.policy.CreateTopicPolicy;

/** A broker with TLS and SASL, whose ACLs are exactly the table in operations.md. */
final class SecuredBroker implements AutoCloseable {
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"%s\" password=\"%s\"";

  private final Path folder;
  private final TestCertificate certificate;
  private final EmbeddedBroker broker;

  /** Refuses what two managed services do, for the prefixes {@code msk} and {@code hubs}. */
  public static final class ManagedService implements CreateTopicPolicy {
    @Override
    public void validate(RequestMetadata topic) {
      if (topic.topic().startsWith("msk.")
          && topic.configs().containsKey("min.compaction.lag.ms")) {
        throw new PolicyViolationException("min.compaction.lag.ms cannot be set");
      } else if (topic.topic().startsWith("hubs.") && topic.configs().containsValue("-1")) {
        throw new PolicyViolationException("retention must be finite");
      }
    }

    @Override
    public void configure(Map<String, ?> settings) {}

    @Override
    public void close() {}
  }

  SecuredBroker(Path folder) throws Exception {
    this.folder = folder;
    certificate = TestCertificate.in(folder);
    Map<String, String> settings = new HashMap<>(certificate.trust(""));
    settings.put("ssl.keystore.location", certificate.store().toString());
    settings.put("ssl.keystore.password", TestCertificate.PASSWORD);
    settings.put("listener.security.protocol.map", "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT");
    settings.put("sasl.enabled.mechanisms", "PLAIN");
    settings.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
    settings.put(
        "listener.name.client.plain.sasl.jaas.config",
        LOGIN.formatted("admin", "right")
            + Stream.of("admin", "Servers", "Publishers", "Consumers")
                .map(user -> " user_" + user + "=\"right\"")
                .collect(Collectors.joining())
            + ";");
    settings.put(
        "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
    settings.put("super.users", "User:admin;User:ANONYMOUS");
    settings.put("create.topic.policy.class.name", ManagedService.class.getName());
    broker = EmbeddedBroker.start(folder.resolve("broker"), 0, settings);
    try (Admin admin = as("admin", Topics.DEFAULT).admin()) {
      List<AclBinding> acls = documentedAcls();
      admin.createAcls(acls).all().get();
      Await.until(
          "the ACLs hold",
          () -> admin.describeAcls(AclBindingFilter.ANY).values().get().containsAll(acls));
    }
  }

  String hosts() {
    return broker.hosts();
  }

  Cluster as(String user, Topics topics) throws IOException {
    return Cluster.at(hosts(), config(user, "right"), topics);
  }

  /** A file for {@code --kafka-config}. It also holds a setting that would lose inputs. */
  Path config(String user, String password) throws IOException {
    Properties settings = new Properties();
    settings.putAll(certificate.trust(""));
    settings.putAll(
        Map.of(
            "security.protocol",
            "SASL_SSL",
            "sasl.mechanism",
            "PLAIN",
            "sasl.jaas.config",
            LOGIN.formatted(user, password) + ";",
            "auto.offset.reset",
            "latest"));
    Path file = Files.createTempFile(folder, user, ".properties");
    try (OutputStream out = Files.newOutputStream(file)) {
      settings.store(out, null);
    }
    return file;
  }

  private static List<AclBinding> documentedAcls() throws IOException {
    String page =
        Files.readString(Path.of(System.getProperty("project.dir"), "docs", "operations.md"));
    List<String> rows =
        page.substring(page.indexOf("| Principal |"))
            .lines()
            .skip(2)
            .takeWhile(line -> line.startsWith("|"))
            .toList();
    List<AclBinding> acls = new ArrayList<>();
    String principal = "";
    for (String row : rows) {
      String[] cells = row.split("\\|", -1);
      principal = cells[1].isBlank() ? principal : cells[1].strip();
      ResourceType type =
          cells[2].contains("Topic")
              ? ResourceType.TOPIC
              : cells[2].contains("Transactional")
                  ? ResourceType.TRANSACTIONAL_ID
                  : ResourceType.GROUP;
      PatternType pattern =
          cells[2].contains("prefixed") ? PatternType.PREFIXED : PatternType.LITERAL;
      for (Matcher name = Pattern.compile("`(.*?)`").matcher(cells[2]); name.find(); ) {
        for (String operation : cells[3].strip().split(", ", -1)) {
          acls.add(
              new AclBinding(
                  new ResourcePattern(type, name.group(1), pattern),
                  new AccessControlEntry(
                      "User:" + principal,
                      "*",
                      AclOperation.fromString(operation.replace("Configs", "_Configs")),
                      AclPermissionType.ALLOW)));
        }
      }
    }
    return acls;
  }

  @Override
  public void close() {
    broker.close();
  }
}
