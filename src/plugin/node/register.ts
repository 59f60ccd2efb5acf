// The entry of `node --import mockwire/register`. It installs no hooks yet.
import 'node:module';
