// Installs what the build and the tests need from the system's package manager, or says how to.
import { fail, isInstalled, report, run } from './project.mjs';

const MANAGERS = {
  'apt-get': {
    install: 'apt-get update && apt-get install -y --no-install-recommends',
    compiler: 'g++',
    cmake: 'cmake',
    ninja: 'ninja-build',
    openblas: 'libopenblas-dev liblapacke-dev',
    ncdump: 'netcdf-bin',
    arm64Compiler: 'g++-aarch64-linux-gnu',
    qemu: 'qemu-user',
  },
  dnf: {
    install: 'dnf install -y',
    compiler: 'gcc-c++',
    cmake: 'cmake',
    ninja: 'ninja-build',
    openblas: 'openblas-devel lapack-devel',
    ncdump: 'netcdf',
  },
  apk: {
    install: 'apk add',
    compiler: 'g++',
    cmake: 'cmake',
    ninja: 'samurai',
    openblas: 'openblas-dev lapack-dev',
    ncdump: 'netcdf-utils',
  },
  brew: {
    install: 'brew install',
    compiler: 'llvm',
    cmake: 'cmake',
    ninja: 'ninja',
    openblas: 'openblas',
    ncdump: 'netcdf',
  },
};

const DESCRIPTIONS = {
  compiler: 'a C++20 compiler',
  cmake: 'CMake',
  ninja: 'Ninja (or make)',
  openblas: 'OpenBLAS with LAPACKE',
  ncdump: "NetCDF's ncdump",
  arm64Compiler: 'a C++ compiler for arm64',
  qemu: 'qemu',
};

/**
 * Installs `needs` (keys of DESCRIPTIONS) if `mayInstall` is set and this is root on Debian or its
 * kin. Otherwise ends the script with the command that would.
 */
export function providePackages(needs, { mayInstall, purpose = 'the build' }) {
  const missing = new Intl.ListFormat('en').format(needs.map((need) => DESCRIPTIONS[need]));
  const name = Object.keys(MANAGERS).find(isInstalled);
  if (!name) fail(`${purpose} needs ${missing}. Install what is missing, then try again.`);

  const manager = MANAGERS[name];
  const command = [manager.install, ...needs.map((need) => manager[need])].join(' ');
  const isRoot = process.getuid() === 0;
  if (mayInstall && isRoot && name === 'apt-get') {
    report(`installing ${missing}: ${command}`);
    run('sh', ['-c', command], { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
    return;
  }
  const advice = isRoot || name === 'brew' ? command : command.replaceAll(name, `sudo ${name}`);
  fail(`${purpose} needs ${missing}. Run this, then try again:\n\n  ${advice}\n`);
}
