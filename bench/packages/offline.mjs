// Loaded before any package under test: from here on, nothing in the process reaches a network.
import childProcess from 'node:child_process';
import dgram from 'node:dgram';
import dns from 'node:dns';
import { syncBuiltinESMExports } from 'node:module';
import net from 'node:net';

/** What the packages tried to do. */
export const refused = [];

function refuse(holder, label, names) {
  for (const name of names) {
    holder[name] = function () {
      refused.push(`${label}.${name}`);
      throw new Error(`The benchmark refuses ${label}.${name}().`);
    };
  }
}

const lookups = (holder) =>
  Object.getOwnPropertyNames(holder).filter((name) => /^(lookup|resolve|reverse)/.test(name));

refuse(globalThis, 'globalThis', ['fetch', 'WebSocket']);
refuse(net.Socket.prototype, 'Socket', ['connect']);
refuse(net.Server.prototype, 'Server', ['listen']);
refuse(dgram.Socket.prototype, 'dgram', ['bind', 'connect', 'send']);
for (const holder of [dns, dns.promises, dns.Resolver.prototype, dns.promises.Resolver.prototype]) {
  refuse(holder, 'dns', lookups(holder));
}
// Another process would be free of all the above.
refuse(childProcess.ChildProcess.prototype, 'ChildProcess', ['spawn']);
refuse(childProcess, 'child_process', ['spawnSync', 'execSync', 'execFileSync']);
syncBuiltinESMExports();
