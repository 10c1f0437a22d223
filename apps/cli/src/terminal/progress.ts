const FRAMES = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏'
const FRAME_TIME = 100
// What ends sooner needs no word.
const SILENT_FRAMES = 3
const CLEAR_LINE = '\r\x1b[K'

/** Shows a spinner on standard error, and returns what removes it. */
export function showProgress(doing: string): () => void {
  let frame = 0
  const timer = setInterval(() => {
    if (++frame <= SILENT_FRAMES) return
    const line = `${FRAMES[frame % FRAMES.length]} ${doing} (${Math.floor((frame * FRAME_TIME) / 1000)} s)`
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1))
  }, FRAME_TIME)
  return () => {
    clearInterval(timer)
    if (frame > SILENT_FRAMES) process.stderr.write(CLEAR_LINE)
  }
}
