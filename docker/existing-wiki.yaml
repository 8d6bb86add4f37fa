# Adds the bot and the extension to a compose project whose wiki runs in the official MediaWiki image.
# Copy it there as compose.override.yaml, with a checkout in ./waymark. docs/docker.md has the steps.
services:
  # If the wiki's service has another name, change it here and in the two places below.
  mediawiki:
    environment:
      WAYMARK_URL: http://waymark:8731
      WAYMARK_LISTEN_SECRET: ${WAYMARK_LISTEN_SECRET:?see docs/docker.md}
    volumes:
      - ./waymark/hooks:/var/www/html/extensions/Waymark:ro

  waymark:
    build:
      context: ./waymark
      dockerfile: docker/Dockerfile
    environment:
      WAYMARK_API_URL: ${WAYMARK_API_URL:-http://mediawiki/api.php}
      WAYMARK_USERNAME: ${WAYMARK_USERNAME:?see docs/docker.md}
      WAYMARK_PASSWORD: ${WAYMARK_PASSWORD:?see docs/docker.md}
      # For the wiki's container. The port is not published.
      WAYMARK_LISTEN_HOST: 0.0.0.0
      WAYMARK_LISTEN_SECRET: ${WAYMARK_LISTEN_SECRET:?see docs/docker.md}
    volumes:
      - waymark-state:/var/lib/waymark
      # For more settings:
      # - ./waymark.yaml:/etc/waymark/waymark.yaml:ro
    depends_on: [mediawiki]
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    restart: unless-stopped

volumes:
  waymark-state:
