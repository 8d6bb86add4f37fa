#!/bin/bash
# The wiki container's entry point. On the first start it installs MediaWiki and makes the bot's account.
set -euo pipefail
data=$(dirname "$MW_CONFIG_FILE")

maintain() { php /var/www/html/maintenance/run.php "$@"; }

if [[ ! -e $MW_CONFIG_FILE ]]; then
  if [[ ! $WAYMARK_PASSWORD =~ ^[0-9a-w]{32}$ ]]; then
    echo 'WAYMARK_PASSWORD must be 32 characters of 0-9 and a-w, as "openssl rand -hex 16" gives.' >&2
    exit 2
  fi
  # The settings move into place last, so an installation that was cut short starts afresh.
  new=$data/installing
  if [[ -d $new ]]; then rm -rf "$new" "$data/sqlite"; fi
  mkdir -p "$new"
  settings=$MW_CONFIG_FILE
  MW_CONFIG_FILE=$new/LocalSettings.php
  maintain install --dbtype sqlite --dbpath "$data/sqlite" --confpath "$new" \
    --server "$WIKI_SERVER" --scriptpath '' --pass "$WIKI_ADMIN_PASSWORD" Wiki Admin
  cat >>"$MW_CONFIG_FILE" <<'PHP'

wfLoadExtension( 'Waymark' );
$wgWaymarkUrl = getenv( 'WAYMARK_URL' );
$wgWaymarkSecret = getenv( 'WAYMARK_LISTEN_SECRET' );
PHP
  # Nobody needs the account's own password: the bot logs in with its bot password.
  maintain createAndPromote --bot WaymarkBot "$(php -r 'echo bin2hex( random_bytes( 16 ) );')"
  # Its output repeats the password.
  maintain createBotPassword --appid waymark --grants basic,highvolume,editpage,createeditmovepage \
    WaymarkBot "$WAYMARK_PASSWORD" >/dev/null
  chown -R www-data:www-data "$data"
  mv "$MW_CONFIG_FILE" "$settings"
  MW_CONFIG_FILE=$settings
  rmdir "$new"
fi

exec "$@"
