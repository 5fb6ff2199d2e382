package fold

import "math"

// This file solves an easier problem, in which choices can be mixed in fractions. No real choice costs less than
// the best mixture, so its cost is a bound. The method is the simplex method with column generation:
// the mixture so far gives a price for a URL and for a directory, and the cheapest choice at those prices joins it.
//
// Every product is converted to float64. That stops the compiler from fusing it with an addition, which rounds differently on some processors.

// vector has URLs, directories, and the share of the mixture that an ingredient takes up.
type vector [3]float64

func (a vector) dot(b vector) float64 {
	return float64(a[0]*b[0]) + float64(a[1]*b[1]) + float64(a[2]*b[2])
}

func (a vector) cross(b vector) (c vector) {
	for i := range c {
		j, k := (i+1)%3, (i+2)%3
		c[i] = float64(a[j]*b[k]) - float64(a[k]*b[j])
	}
	return c
}

// ingredient is a choice, or else the distance of the mixture from one of the two limits.
type ingredient struct {
	vector
	cost   float64
	choice *choice
}

var spareURL, spareDirectory = ingredient{vector: vector{-1, 0, 0}}, ingredient{vector: vector{0, 1, 0}}

func ingredientOf(c choice) ingredient {
	return ingredient{vector{float64(c.urls), float64(c.directories), 1}, float64(c.cost), &c}
}

// mixture needs no more than three ingredients, because it has three conditions to meet.
type mixture [3]ingredient

// amounts says how much of each ingredient adds up to the sum.
func (m *mixture) amounts(sum vector) vector {
	a, b, c := m[0].vector, m[1].vector, m[2].vector
	volume := a.dot(b.cross(c))
	return vector{sum.dot(b.cross(c)) / volume, sum.dot(c.cross(a)) / volume, sum.dot(a.cross(b)) / volume}
}

// prices are those at which each ingredient is worth exactly its cost.
func (m *mixture) prices() (prices vector) {
	for i := range prices {
		var unit vector
		unit[i] = 1
		prices[i] = m.amounts(unit).dot(vector{m[0].cost, m[1].cost, m[2].cost})
	}
	return prices
}

// takeIn puts the new ingredient in the place of the first one that runs out as it is added.
func (m *mixture) takeIn(added ingredient, limits vector) (isTaken bool) {
	has, gives := m.amounts(limits), m.amounts(added.vector)
	first, least := -1, math.Inf(1)
	for i := range m {
		if gives[i] > 1e-12 && has[i]/gives[i] < least {
			first, least = i, has[i]/gives[i]
		}
	}
	if first >= 0 {
		m[first] = added
	}
	return first >= 0
}

// mix returns the best mixture under the present rules, and a cost that no choice under them can beat.
// It stops early if that cost rules them out. Any prices give a true bound, so rounding can only make the search slower.
func (s *search) mix(forced choice) (m mixture, bound float64) {
	const maxSteps, roundingError = 100, 1e-12
	missingURL := ingredient{vector: vector{1, 0, 0}, cost: float64(s.best.cost)}
	m, bound = mixture{ingredientOf(forced), missingURL, spareDirectory}, float64(forced.cost)
	for range maxSteps {
		prices := m.prices()
		var added ingredient
		switch {
		case prices[0] < -1e-9:
			added = spareURL
		case prices[1] > 1e-9:
			added = spareDirectory
		default:
			perURL, perDirectory := max(prices[0], 0), max(-prices[1], 0)
			added = ingredientOf(s.cheapestAt(perURL, perDirectory))
			s.best = s.splice(choice{}, *added.choice, s.best)
			margin := float64(roundingError * vector{perURL, perDirectory, added.cost}.dot(s.limits()))
			ofURLs := float64(perURL * float64(s.mustCover-added.choice.urls))
			value := added.cost + ofURLs - float64(perDirectory*float64(s.maxDirectories-added.choice.directories))
			bound = max(bound, value-margin)
			if !s.canBeat(bound) || added.cost >= prices.dot(added.vector)-margin {
				return m, bound
			}
		}
		if !m.takeIn(added, s.limits()) {
			break
		}
	}
	return m, bound
}

func (t *tree) limits() vector { return vector{float64(t.mustCover), float64(t.maxDirectories), 1} }

// cheapestAt drops the two limits. In their place, each URL that is covered earns a price, and each directory pays one.
func (s *search) cheapestAt(perURL, perDirectory float64) (c choice) {
	s.work += len(s.nodes) + workOfAStep
	// from[i] is the least that the nodes from i on can come to.
	var least float64
	for i := len(s.nodes) - 1; i >= 0; i-- {
		n := &s.nodes[i]
		with := float64(n.cost) - float64(perURL*float64(n.urls)) + float64(perDirectory*float64(n.directories)) + s.from[n.end]
		isTaken := s.rules[i] == mustTake || s.rules[i] == free && with < least
		s.isTaken[i] = isTaken
		if isTaken {
			least = with
		}
		s.from[i] = least
	}
	for i := 0; i < len(s.nodes); i++ {
		if s.isTaken[i] {
			c.totals, c.nodes = c.plus(s.nodes[i].totals), append(c.nodes, i)
			i = s.nodes[i].end - 1
		}
	}
	return c
}
