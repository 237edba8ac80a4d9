// Firefox and WebKit from Debian's packages. Playwright drives only its own builds of these.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import puppeteer from 'puppeteer-core';
import { vi } from 'vitest';

async function firefox() {
  const extraPrefsFirefox = {
    'general.smoothScroll': false,
    'network.dns.disabled': true,
    'network.captive-portal-service.enabled': false,
    'network.connectivity-service.enabled': false,
  };
  const executablePath = process.env.FIREFOX_PATH ?? '/usr/bin/firefox-esr';
  const browser = await puppeteer.launch({ browser: 'firefox', executablePath, extraPrefsFirefox, timeout: 120_000 });
  const page = await browser.newPage();
  page.on('dialog', (dialog) => dialog.accept());
  return {
    run: (code) => page.evaluate(code),
    click: (x, y, delay) => page.mouse.click(x, y, { delay }),
    async press(keys) {
      for (const key of keys) await page.keyboard.down(key);
      for (const key of keys.toReversed()) await page.keyboard.up(key);
    },
    close: () => browser.close(),
  };
}

const KEY_CODES = {
  Backspace: '\uE003',
  Tab: '\uE004',
  Enter: '\uE007',
  Control: '\uE009',
  Escape: '\uE00C',
  End: '\uE010',
  Home: '\uE011',
  ArrowUp: '\uE013',
  ArrowRight: '\uE014',
  ArrowDown: '\uE015',
};

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function webkit() {
  const port = await freePort();
  const env = { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: '1', NO_AT_BRIDGE: '1' };
  const flags = ['-a', 'WebKitWebDriver', `--port=${port}`, '--host=127.0.0.1'];
  const child = spawn('xvfb-run', flags, { env, detached: true, stdio: 'ignore' });
  let address = `http://127.0.0.1:${port}`;
  async function call(path, body, method = 'POST') {
    const { value } = await (await fetch(address + path, { method, body: body && JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }
  await vi.waitFor(() => call('/status', undefined, 'GET'), 60_000);
  const binary = `/usr/lib/${process.arch === 'x64' ? 'x86_64' : 'aarch64'}-linux-gnu/webkit2gtk-4.1/MiniBrowser`;
  const alwaysMatch = {
    unhandledPromptBehavior: 'accept',
    // Otherwise the driver waits for good on a post that was answered with no page.
    pageLoadStrategy: 'none',
    'webkitgtk:browserOptions': { binary, args: ['--automation', '--enable-page-cache=false'] },
  };
  address += `/session/${(await call('/session', { capabilities: { alwaysMatch } })).sessionId}`;
  const act = (type, actions) => call('/actions', { actions: [{ type, id: type, actions }] });
  const script = '(0, eval)(arguments[0]).then(arguments[1])';
  return {
    run: (code) => call('/execute/async', { script, args: [code] }),
    click: (x, y, duration = 0) =>
      act('pointer', [
        { type: 'pointerMove', x: Math.round(x), y: Math.round(y) },
        { type: 'pointerDown', button: 0 },
        { type: 'pause', duration },
        { type: 'pointerUp', button: 0 },
      ]),
    press(keys) {
      const values = keys.map((key) => KEY_CODES[key] ?? key);
      return act('key', [
        ...values.map((value) => ({ type: 'keyDown', value })),
        ...values.toReversed().map((value) => ({ type: 'keyUp', value })),
      ]);
    },
    close: () => call('', undefined, 'DELETE').finally(() => process.kill(-child.pid)),
  };
}

/** Each starts its browser with one tab. */
export const DRIVERS = { firefox, webkit };
