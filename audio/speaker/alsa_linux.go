package speaker

/*
#cgo pkg-config: alsa
#include <alsa/asoundlib.h>

static void ignore(const char *file, int line, const char *function, int err, const char *format, ...) {}
static void silenceALSA(void) { snd_lib_error_set_handler(ignore); }
*/
import "C"

import (
	"fmt"
	"unsafe"
)

// stallLimit is how many milliseconds an output may take no sound before it counts as gone.
const stallLimit = 3000

// alsa opens the system's default output.
type alsa struct{ hasServer bool }

func (a *alsa) open() (output, error) {
	C.silenceALSA() // or it prints a page of complaints while it looks
	servers := []string{"default", "plug:default", "pipewire", "pulse"}
	names := servers
	// A card that is taken while the sound server restarts would be lost to it.
	if !a.hasServer {
		for index := C.int(-1); C.snd_card_next(&index) == 0 && index >= 0; {
			names = append(names, fmt.Sprintf("sysdefault:%d", index))
		}
	}
	for i, name := range names {
		if out, ok := openPCM(name); ok {
			a.hasServer = i < len(servers)
			return out, nil
		}
	}
	C.snd_config_update_free_global() // so that a card that is plugged in is seen
	return nil, errNoCard
}

type pcmOutput struct{ handle *C.snd_pcm_t }

func openPCM(name string) (pcmOutput, bool) {
	text := C.CString(name)
	defer C.free(unsafe.Pointer(text))
	var handle *C.snd_pcm_t
	if C.snd_pcm_open(&handle, text, C.SND_PCM_STREAM_PLAYBACK, C.SND_PCM_NONBLOCK) < 0 {
		return pcmOutput{}, false
	}
	const channels, mayResample = 2, 1
	if C.snd_pcm_set_params(handle, C.SND_PCM_FORMAT_FLOAT_LE, C.SND_PCM_ACCESS_RW_INTERLEAVED, channels, rate, mayResample, C.uint(cardBuffer.Microseconds())) < 0 {
		C.snd_pcm_close(handle)
		return pcmOutput{}, false
	}
	return pcmOutput{handle}, true
}

func (o pcmOutput) write(samples []byte) (int, error) {
	for len(samples) > 0 {
		n := C.int(C.snd_pcm_writei(o.handle, unsafe.Pointer(&samples[0]), C.snd_pcm_uframes_t(len(samples)/frameBytes)))
		if n > 0 {
			samples = samples[int(n)*frameBytes:]
			continue
		}
		if n == 0 || n == -C.EAGAIN {
			n = C.snd_pcm_wait(o.handle, stallLimit)
		}
		if n == 0 || n < 0 && C.snd_pcm_recover(o.handle, n, 1) < 0 {
			return 0, errNoCard
		}
	}
	var delay C.snd_pcm_sframes_t
	C.snd_pcm_delay(o.handle, &delay) // if it fails, so will the next write
	return max(0, int(delay)), nil
}

func (o pcmOutput) close() { C.snd_pcm_close(o.handle) }
