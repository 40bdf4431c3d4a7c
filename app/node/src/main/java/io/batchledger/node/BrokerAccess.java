package io.batchledger.node;

import io.batchledger.archive.follow.OutboxRelay;
import io.batchledger.streams.TopicSetup;
import io.batchledger.wire.Topics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;
import org.apache.kafka.common.Endpoint;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.SecurityDisabledException;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.security.auth.KafkaPrincipal;
import org.apache.kafka.server.authorizer.AclCreateResult;
import org.apache.kafka.server.authorizer.AclDeleteResult;
import org.apache.kafka.server.authorizer.Action;
import org.apache.kafka.server.authorizer.AuthorizableRequestContext;
import org.apache.kafka.server.authorizer.AuthorizationResult;
import org.apache.kafka.server.authorizer.Authorizer;
import org.apache.kafka.server.authorizer.AuthorizerServerInfo;

/**
 * What clients may do on the embedded broker. The server signs in, and may do anything. Everyone
 * else may read, write to the input topics, and use any group or transactional ID but the server's.
 * The rules are code and not stored ACLs, so they hold from the first request, in old folders too.
 */
public final class BrokerAccess implements Authorizer {
  /** The broker setting that holds the topics' prefix. */
  static final String PREFIX = "batchledger.topic.prefix";

  static final String SERVER = "batchledger";

  private Topics topics = Topics.DEFAULT;

  @Override
  public void configure(Map<String, ?> settings) {
    topics = new Topics(String.valueOf(settings.get(PREFIX)));
  }

  @Override
  public List<AuthorizationResult> authorize(
      AuthorizableRequestContext request, List<Action> actions) {
    return actions.stream()
        .map(
            action ->
                result(
                    isServer(request.principal())
                        || isOpen(
                            action.operation(),
                            action.resourcePattern().resourceType(),
                            action.resourcePattern().name())))
        .toList();
  }

  @Override
  public AuthorizationResult authorizeByResourceType(
      AuthorizableRequestContext request, AclOperation operation, ResourceType type) {
    return result(isServer(request.principal()) || isOpen(operation, type, topics.events()));
  }

  private boolean isOpen(AclOperation operation, ResourceType type, String name) {
    if (operation == AclOperation.DESCRIBE || operation == AclOperation.DESCRIBE_CONFIGS) {
      return true;
    }
    return switch (type) {
      case TOPIC ->
          operation == AclOperation.READ
              || (operation == AclOperation.WRITE && topics.inputs().contains(name));
      case GROUP, TRANSACTIONAL_ID -> !isServersName(name);
      case CLUSTER -> operation == AclOperation.IDEMPOTENT_WRITE;
      default -> false;
    };
  }

  /** Whoever commits offsets for one of these groups, or fences its producer, can lose inputs. */
  private boolean isServersName(String name) {
    return name.startsWith(TopicSetup.applicationId(topics))
        || name.startsWith(OutboxRelay.group(topics))
        || name.startsWith(topics.prefix() + ".archive.");
  }

  private static boolean isServer(KafkaPrincipal principal) {
    return principal.getName().equals(SERVER);
  }

  private static AuthorizationResult result(boolean allowed) {
    return allowed ? AuthorizationResult.ALLOWED : AuthorizationResult.DENIED;
  }

  @Override
  public Map<Endpoint, ? extends CompletionStage<Void>> start(AuthorizerServerInfo server) {
    return server.endpoints().stream()
        .collect(
            Collectors.toMap(
                endpoint -> endpoint, unused -> CompletableFuture.<Void>completedFuture(null)));
  }

  @Override
  public List<? extends CompletionStage<AclCreateResult>> createAcls(
      AuthorizableRequestContext request, List<AclBinding> acls) {
    throw fixed();
  }

  @Override
  public List<? extends CompletionStage<AclDeleteResult>> deleteAcls(
      AuthorizableRequestContext request, List<AclBindingFilter> filters) {
    throw fixed();
  }

  @Override
  public Iterable<AclBinding> acls(AclBindingFilter filter) {
    return List.of();
  }

  @Override
  public void close() {}

  private static SecurityDisabledException fixed() {
    return new SecurityDisabledException("the embedded broker's rules are fixed");
  }
}
