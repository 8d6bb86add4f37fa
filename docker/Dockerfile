# From the checkout's root: docker build -f docker/Dockerfile -t waymark .
ARG NODE_IMAGE=node:22-bookworm-slim

FROM ${NODE_IMAGE} AS build
RUN apt-get update -qq \
 && apt-get install -qq -y --no-install-recommends g++ make python3 \
 && rm -rf /var/lib/apt/lists/*
WORKDIR /src
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm run prepare \
 && npm prune --omit=dev --ignore-scripts --no-audit --no-fund \
 && mkdir /app \
 && mv LICENSE package.json config dist node_modules prebuilds /app/

FROM ${NODE_IMAGE}
COPY --from=build /app /opt/waymark
RUN ln -s /opt/waymark/dist/cli/main.js /usr/local/bin/waymark \
 && install -d -o node -g node -m 700 /etc/waymark /var/lib/waymark
# The health check asks the listener, which stays on loopback unless WAYMARK_LISTEN_HOST says otherwise.
ENV NODE_ENV=production \
    WAYMARK_STATE_DIR=/var/lib/waymark \
    WAYMARK_LISTEN_PORT=8731
# The base image's user "node", by number so that an orchestrator can tell that it is not root.
USER 1000:1000
# A waymark.yaml that is mounted here is read.
WORKDIR /etc/waymark
VOLUME /var/lib/waymark
EXPOSE 8731
HEALTHCHECK --interval=30s --timeout=10s --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.WAYMARK_LISTEN_PORT}/healthz`).then((reply) => process.exit(reply.ok ? 0 : 1), () => process.exit(1))"]
ENTRYPOINT ["waymark"]
CMD ["watch"]
