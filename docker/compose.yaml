# A new wiki at http://localhost:8080, with the extension and the bot. docs/docker.md has the steps.
# The three secrets come from a file .env beside this one.
services:
  wiki:
    image: mediawiki:1.43
    entrypoint: [bash, /start-wiki.sh]
    command: [apache2-foreground]
    environment:
      MW_CONFIG_FILE: /var/www/data/LocalSettings.php
      WIKI_SERVER: http://localhost:8080
      WIKI_ADMIN_PASSWORD: ${WIKI_ADMIN_PASSWORD:?see docs/docker.md}
      WAYMARK_PASSWORD: ${WAYMARK_PASSWORD:?see docs/docker.md}
      WAYMARK_LISTEN_SECRET: ${WAYMARK_LISTEN_SECRET:?see docs/docker.md}
      WAYMARK_URL: http://waymark:8731
    ports:
      - 127.0.0.1:8080:80
    volumes:
      - wiki:/var/www/data
      - ./start-wiki.sh:/start-wiki.sh:ro
      - ../hooks:/var/www/html/extensions/Waymark:ro
    healthcheck:
      test: [CMD, curl, -fsS, -o, /dev/null, "http://127.0.0.1/api.php?action=query&format=json"]
      interval: 5s
      start_period: 60s
    restart: unless-stopped

  waymark:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    environment:
      WAYMARK_API_URL: http://wiki/api.php
      WAYMARK_USERNAME: WaymarkBot@waymark
      WAYMARK_PASSWORD: ${WAYMARK_PASSWORD:?see docs/docker.md}
      # For the wiki's container. The port is not published.
      WAYMARK_LISTEN_HOST: 0.0.0.0
      WAYMARK_LISTEN_SECRET: ${WAYMARK_LISTEN_SECRET:?see docs/docker.md}
    volumes:
      - state:/var/lib/waymark
    depends_on:
      wiki:
        condition: service_healthy
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    restart: unless-stopped

volumes:
  wiki:
  state:
