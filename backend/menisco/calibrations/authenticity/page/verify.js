"use strict";

// Compares a file with the certificate as issued. The file never leaves the browser.

const LARGEST_FILE = 100 * 1024 * 1024;

// SHA-256 (FIPS 180-4), written out because browsers hide crypto.subtle on plain http.
function sha256(bytes) {
  const primes = [];
  for (let n = 2; primes.length < 64; n++) if (primes.every((p) => n % p)) primes.push(n);
  const fraction = (x) => ((x % 1) * 2 ** 32) | 0;
  const constants = primes.map((p) => fraction(Math.cbrt(p)));
  const hash = Int32Array.from(primes.slice(0, 8), (p) => fraction(Math.sqrt(p)));
  const rotate = (x, n) => (x >>> n) | (x << (32 - n));

  const padded = new Uint8Array(Math.ceil((bytes.length + 9) / 64) * 64);
  padded.set(bytes);
  padded[bytes.length] = 0x80;
  const message = new DataView(padded.buffer);
  message.setBigUint64(padded.length - 8, BigInt(bytes.length) * 8n);

  const w = new Int32Array(64);
  for (let block = 0; block < padded.length; block += 64) {
    for (let t = 0; t < 16; t++) w[t] = message.getInt32(block + 4 * t);
    for (let t = 16; t < 64; t++) {
      const s0 = rotate(w[t - 15], 7) ^ rotate(w[t - 15], 18) ^ (w[t - 15] >>> 3);
      const s1 = rotate(w[t - 2], 17) ^ rotate(w[t - 2], 19) ^ (w[t - 2] >>> 10);
      w[t] = w[t - 16] + s0 + w[t - 7] + s1;
    }
    let [a, b, c, d, e, f, g, h] = hash;
    for (let t = 0; t < 64; t++) {
      const s0 = rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22);
      const s1 = rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25);
      const t1 = h + s1 + ((e & f) ^ (~e & g)) + constants[t] + w[t];
      const t2 = s0 + ((a & b) ^ (a & c) ^ (b & c));
      [a, b, c, d, e, f, g, h] = [(t1 + t2) | 0, a, b, c, (d + t1) | 0, e, f, g];
    }
    [a, b, c, d, e, f, g, h].forEach((word, i) => (hash[i] += word));
  }
  return Array.from(hash, (word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
}

const input = document.getElementById("file");
const answer = document.getElementById("answer");
let latest;

async function compare(file) {
  if (file.size > LARGEST_FILE) return "different";
  try {
    const bytes = new Uint8Array(await file.arrayBuffer());
    return sha256(bytes) === input.dataset.sha256 ? "same" : "different";
  } catch {
    return "unreadable";
  }
}

async function check(file) {
  if (!file) return;
  latest = file;
  answer.textContent = "";
  const outcome = await compare(file);
  if (file !== latest) return;
  answer.className = outcome === "same" ? answer.dataset.status : outcome;
  answer.textContent = `${file.name}: ${answer.dataset[outcome]}`;
  input.value = "";
}

if (input) {
  input.addEventListener("change", () => check(input.files[0]));
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    check(event.dataTransfer.files[0]);
  });
}
