package main

import "fmt"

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

type mark struct {
	cell  cell
	color string // such as "red" or "#0af", or empty
	label string // up to 8 characters, or empty
}

// strategy explores depth first, then races along the path that led to the goal.
//
// To do better: move up to three cells a step, head for the goal, and race the shortest way.
// To see what it thinks: fmt.Println, set note or add to marks, then `mazeref run --open`.
type strategy struct {
	start   cell
	here    cell // the replay shows where this and the heading are wrong
	heading int
	goal    []cell
	exits   map[cell][4]bool // the open sides of each visited cell
	path    []int            // the headings that lead from the start to here
	note    string           // this and the marks go to the replay with the next reply
	marks   []mark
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
	for _, turn := range []int{0, 1, 3, 2} { // in front, right, left, behind
		way := (s.heading + turn) % 4
		if _, visited := s.exits[s.here.neighbour(way)]; exits[way] && !visited {
			if turn == 2 {
				return s.turnRight()
			}
			s.path = append(s.path, way)
			return s.step(way)
		}
	}
	last := len(s.path) - 1
	if last < 0 {
		return s.turnRight() // the side behind the start is still unseen
	}
	s.note = "a dead end"
	s.marks = append(s.marks, mark{cell: s.here, color: "gray"})
	back := (s.path[last] + 2) % 4
	s.path = s.path[:last]
	return s.step(back)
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
	fmt.Println("cells to race:", len(s.path))
	s.here, s.heading = s.start, 0
}

func (s *strategy) race() move {
	way := s.path[0]
	s.path = s.path[1:]
	return s.step(way)
}

// turnRight turns on the spot.
// No sensor looks behind, so backing into a new cell would leave its far side unseen.
func (s *strategy) turnRight() move {
	s.heading = (s.heading + 1) % 4
	return move{90, 0}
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
