package main

// cell is x, then y.
type cell [2]int

// Headings count clockwise from north: 0 north, 1 east, 2 south, 3 west.
var offsets = [4]cell{{0, 1}, {1, 0}, {0, -1}, {-1, 0}}

func (c cell) neighbour(way int) cell {
	return cell{c[0] + offsets[way][0], c[1] + offsets[way][1]}
}

type move struct {
	rotation int // -90 (left), 0 or 90 (right)
	movement int // cells, from -3 to 3
}

// strategy explores depth first, then races along the path that led to the goal.
//
// To do better: move up to three cells a step, head for the goal, and race the shortest way.
type strategy struct {
	start, here cell
	heading     int
	goal        []cell
	exits       map[cell][4]bool // the open sides of each visited cell
	path        []int            // the headings that lead from the start to here
}

func newStrategy(start cell, goal []cell) *strategy {
	return &strategy{start: start, here: start, goal: goal, exits: map[cell][4]bool{}}
}

// explore is given the open cells to the left, in front and to the right.
func (s *strategy) explore(sensors [3]int) move {
	exits := s.exits[s.here]
	for side, distance := range sensors {
		exits[(s.heading+side+3)%4] = distance > 0
	}
	s.exits[s.here] = exits
	for way, open := range exits {
		if _, visited := s.exits[s.here.neighbour(way)]; open && !visited {
			s.path = append(s.path, way)
			return s.step(way)
		}
	}
	if last := len(s.path) - 1; last >= 0 {
		back := (s.path[last] + 2) % 4
		s.path = s.path[:last]
		return s.step(back)
	}
	// Only the side behind the start is still unseen.
	s.heading = (s.heading + 1) % 4
	return move{90, 0}
}

func (s *strategy) isDoneExploring() bool {
	for _, goal := range s.goal {
		if s.here == goal {
			return true
		}
	}
	return false
}

func (s *strategy) reset() {
	s.here, s.heading = s.start, 0
}

func (s *strategy) race() move {
	way := s.path[0]
	s.path = s.path[1:]
	return s.step(way)
}

// step moves one cell. The referee never says where we are, so keep track.
func (s *strategy) step(way int) move {
	s.here = s.here.neighbour(way)
	turn := (way - s.heading + 4) % 4
	if turn == 2 {
		return move{0, -1}
	}
	s.heading = way
	if turn == 3 {
		return move{-90, 1}
	}
	return move{90 * turn, 1}
}
