# Four images, from a built checkout:
#   ./sotto --version
#   docker build -f docker/Dockerfile --target party -t sotto/party:0.1.0 .
# The other targets are budget-accountant, query-gateway and command.

# Every image has the command, for doctor, reload, backup and history beside a service.
FROM eclipse-temurin:17-jre-noble AS base
RUN install -d -o 10001 -g 10001 -m 700 /var/lib/sotto
COPY --chmod=755 tools/cli/target/lib /opt/sotto/lib/cli/lib
COPY --chmod=755 tools/cli/target/sotto.jar /opt/sotto/lib/cli/
COPY --chmod=755 LICENSE sotto docker/sotto-service /opt/sotto/
ENV PATH=/opt/sotto:$PATH TMPDIR=/tmp LC_ALL=C.UTF-8
# A number, so that Kubernetes can tell that it is not root.
USER 10001:10001

FROM base AS service
ENV QUARKUS_HTTP_HOST=0.0.0.0 QUARKUS_HTTP_PORT=8080
EXPOSE 8080
# Settings are read from config/application.properties here, and from the environment.
WORKDIR /etc/sotto

FROM service AS party
COPY --chmod=755 services/party/target/quarkus-app /opt/sotto/lib/party/quarkus-app
ENTRYPOINT ["sotto-service", "party"]

FROM service AS budget-accountant
COPY --chmod=755 services/budget-accountant/target/quarkus-app /opt/sotto/lib/budget-accountant/quarkus-app
ENTRYPOINT ["sotto-service", "budget-accountant"]

FROM service AS query-gateway
COPY --chmod=755 services/query-gateway/target/quarkus-app /opt/sotto/lib/query-gateway/quarkus-app
ENTRYPOINT ["sotto-service", "query-gateway"]

# With the broker and the services, so that 'demo' works.
FROM base AS command
COPY --chmod=755 tools/broker/target/lib /opt/sotto/lib/broker/lib
COPY --chmod=755 tools/broker/target/broker.jar /opt/sotto/lib/broker/
COPY --chmod=755 services/party/target/quarkus-app /opt/sotto/lib/party/quarkus-app
COPY --chmod=755 services/budget-accountant/target/quarkus-app /opt/sotto/lib/budget-accountant/quarkus-app
COPY --chmod=755 services/query-gateway/target/quarkus-app /opt/sotto/lib/query-gateway/quarkus-app
WORKDIR /var/lib/sotto
ENTRYPOINT ["sotto"]
CMD ["--help"]
