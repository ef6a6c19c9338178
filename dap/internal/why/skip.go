package why

import (
	"lectern/internal/replay"
	"lectern/vm"
)

// mostCounted is how many of a loop's writes are counted, before it is only said that there were more.
const mostCounted = 300_000

// skip goes back at full speed, a checkpoint at a time, to the last write to a live cell.
// Once enough has been described, it goes on past the writes of instructions that it has met.
func (s *slice) skip() {
	everyWrite := s.watching(nil)
	var onlyNews *vm.Probe
	for s.isOpen() {
		start := s.past.At(s.past.Checkpoint(s.moment))
		isMoreOfTheSame := onlyNews != nil && !onlyNews.StopsAt(start.Machine.PC()) && !start.Fork().NextStop(onlyNews, s.moment)
		if !isMoreOfTheSame {
			found, busy := s.countRounds(start.Fork(), everyWrite)
			if found >= 0 {
				s.moment = found
				return
			}
			if s.counted > mostCounted && onlyNews == nil {
				onlyNews = s.news(start, busy)
			}
		}
		s.moment = start.Step
		s.noteEdits()
	}
}

// watching makes a probe for the writes to the live cells, but for some.
func (s *slice) watching(except map[vm.Cell]*site) *vm.Probe {
	probe := &vm.Probe{}
	for cell := range s.live {
		if except[cell] == nil {
			probe.Watches = append(probe.Watches, vm.Watch{Cell: cell, Len: 1, Write: true})
		}
	}
	return probe
}

// countRounds runs up to the slice's moment. It gives the moment after the last write that
// is news, or -1, and adds the others since then to their links. busy is the cells that those wrote.
func (s *slice) countRounds(r *replay.Run, probe *vm.Probe) (found int64, busy map[vm.Cell]*site) {
	onlyCounts := s.described >= exactSteps
	found, busy = -1, map[vm.Cell]*site{}
	rounds := map[*site]int64{}
	for r.NextStop(probe, s.moment) {
		met := s.writesTo[r.Machine.PC()]
		if met == nil || !onlyCounts {
			found = r.Step
			clear(rounds)
			continue
		}
		rounds[met]++
		if rounds[met] == 1 {
			busy[r.Env.Hits[0].Cell] = met
		}
	}
	for met, count := range rounds {
		s.counted += count
		if met.link != nil {
			met.link.count += count
		}
	}
	return found, busy
}

// news makes a probe that lets a loop's own writes pass, and stops at any code outside it.
func (s *slice) news(r *replay.Run, busy map[vm.Cell]*site) *vm.Probe {
	var unvisited []int
	for _, site := range r.Program.Sites {
		if !s.visited[site.Addr] {
			unvisited = append(unvisited, site.Addr)
		}
	}
	probe := r.StopsAt(unvisited...)
	probe.Watches = s.watching(busy).Watches
	for _, met := range busy {
		if met.link != nil {
			met.link.isUndercounted = true
		}
	}
	return probe
}
