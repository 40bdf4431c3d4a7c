# From the project's root: docker build -f deploy/docker/Dockerfile -t batchledger .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn -B -q -Dmaven.test.skip -pl deploy -am package \
 && mkdir /opt/batchledger \
 && tar -xzf deploy/target/batchledger-*-linux-"$(uname -m | tr _ -)".tar.gz -C /opt/batchledger --strip-components 1

# Not Alpine: the solver's native library needs glibc.
FROM eclipse-temurin:17-jre
RUN groupadd --gid 10001 batchledger \
 && useradd --uid 10001 --gid 10001 --no-create-home --home-dir /var/lib/batchledger batchledger \
 && install -d -o 10001 -g 10001 -m 0700 /var/lib/batchledger
COPY --from=build /opt/batchledger /opt/batchledger

ENV PATH=/opt/batchledger/bin:$PATH
ENV BPR_DATA=/var/lib/batchledger/data
ENV BPR_HOST=0.0.0.0
ENV BPR_LOG_FORMAT=json
# The state store and the solver work outside the heap.
ENV JAVA_OPTS="-XX:MaxRAMPercentage=50 -XX:+ExitOnOutOfMemoryError"

USER 10001:10001
WORKDIR /var/lib/batchledger
VOLUME /var/lib/batchledger
EXPOSE 8080
ENTRYPOINT ["bpr"]
CMD ["serve"]
