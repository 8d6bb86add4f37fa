// What large wikis run on: nginx, PHP-FPM, and MariaDB with a replica. FPM answers before its deferred updates.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { socketIn } from './mariadb.js';
import { aptInstall, succeeds, unpackedFromSystem } from './provision.js';

/** Pages that link to a new one then stay red in the parser cache, until they are purged or runJobs.php is run. */
export const NO_JOB_RUNS = '$wgJobRunRate = 0; $wgParserCacheType = CACHE_DB;';

/** The replica is a second connection to the same server, whose snapshot outlives the commits of the first. */
export const productionSettings = (dir: string) => `
  ${NO_JOB_RUNS}
  $wgArticlePath = '/wiki/$1';
  $primary = [ 'serverName' => 'primary', 'load' => 0, 'type' => 'mysql', 'host' => 'localhost:${socketIn(dir)}',
    'dbname' => $wgDBname, 'user' => $wgDBuser, 'password' => '', 'flags' => DBO_DEFAULT ];
  $wgDBservers = [ $primary, [ 'serverName' => 'replica', 'load' => 1, 'is static' => true ] + $primary ];
`;

const fpmConfig = (dir: string) => `
[global]
error_log = ${dir}/server.log
daemonize = no
[wiki]
user = ${userInfo().username}
listen = ${dir}/fpm.sock
pm = static
pm.max_children = 6
clear_env = no
`;

const nginxConfig = (root: string, dir: string, port: number) => `
daemon off;
master_process off;
pid ${dir}/nginx.pid;
events {}
http {
  types { text/css css; text/javascript js; image/svg+xml svg; image/png png; }
  access_log off;
  client_max_body_size 64m;
  ${['client_body', 'fastcgi', 'proxy', 'scgi', 'uwsgi'].map((use) => `${use}_temp_path ${dir}/nginx;`).join(' ')}
  server {
    listen 127.0.0.1:${port};
    root "${root}";
    location /wiki/ { rewrite ^ /index.php; }
    location ~ ^/\\w+\\.php$ {
      fastcgi_pass unix:${dir}/fpm.sock;
      fastcgi_param SCRIPT_FILENAME $document_root$fastcgi_script_name;
      fastcgi_param SCRIPT_NAME $fastcgi_script_name;
      ${[
        'request_uri',
        'request_method',
        'query_string',
        'content_type',
        'content_length',
        'remote_addr',
        'server_protocol',
      ]
        .map((name) => `fastcgi_param ${name.toUpperCase()} $${name};`)
        .join(' ')}
    }
  }
}
`;

/** The two programs. Installing their packages would add system services, so they are only unpacked. */
export function productionPrograms(): { nginx: string; fpm: string[] } {
  const ask = 'echo PHP_MAJOR_VERSION, ".", PHP_MINOR_VERSION, " ", PHP_CONFIG_FILE_SCAN_DIR;';
  const [version, modules] = execFileSync('php', ['-r', ask], { encoding: 'utf8' }).split(' ');
  const tree = unpackedFromSystem('nginx', `php${version}-fpm`);
  const fpm = join(tree, `usr/sbin/php-fpm${version}`);
  // The one library that it needs and PHP's command does not.
  if (!succeeds(fpm, '-n', '-v')) aptInstall(['libapparmor1'], 'PHP-FPM does not start.');
  return { nginx: join(tree, 'usr/sbin/nginx'), fpm: ['env', `PHP_INI_SCAN_DIR=${modules}`, fpm] };
}

/** Writes the servers' settings into the wiki's folder, and returns the commands that run them. */
export function productionServers(root: string, dir: string, port: number, phpFlags: string[]): string[][] {
  const { nginx, fpm } = productionPrograms();
  writeFileSync(join(dir, 'fpm.conf'), fpmConfig(dir));
  writeFileSync(join(dir, 'nginx.conf'), nginxConfig(root, dir, port));
  return [
    [...fpm, ...phpFlags, '--allow-to-run-as-root', '--fpm-config', join(dir, 'fpm.conf')],
    [nginx, '-e', 'stderr', '-c', join(dir, 'nginx.conf')],
  ];
}
