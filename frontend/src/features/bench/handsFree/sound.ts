/** Pitch in Hz, and length in seconds. */
const TONES = { taken: [1320, 0.08], due: [880, 0.4], wrong: [220, 0.5] } as const;

let audio: AudioContext | undefined;

export function beep(kind: keyof typeof TONES): void {
  const [frequency, seconds] = TONES[kind];
  audio ??= new AudioContext();
  void audio.resume();
  const tone = new OscillatorNode(audio, { frequency });
  tone.connect(new GainNode(audio, { gain: 0.2 })).connect(audio.destination);
  tone.start();
  tone.stop(audio.currentTime + seconds);
}
