package simulator

import (
	"maps"
	"net/http"
)

// clouds lists every vendor that is simulated.
var clouds = []cloud{
	aliyunCloud,
	tencentCloud,
	ucloudCloud,
	huaweiCloud,
	baiduCloud,
	volcengineCloud,
}

// cloud is one vendor.
type cloud struct {
	protocols []protocol
	// products are by their data source's name, less its prefix.
	products map[string]product
	// variables give the provider the simulator's keys.
	variables map[string]string
	// routes, if set, serves what is no part of an API, such as instance metadata.
	routes   func(*Simulator, *http.ServeMux)
	commands map[string]command
}

// gather indexes the clouds.
func (s *Simulator) gather() {
	s.products, s.commands = map[string]product{}, maps.Clone(commonCommands)
	for _, c := range clouds {
		s.protocols = append(s.protocols, c.protocols...)
		maps.Copy(s.products, c.products)
		maps.Copy(s.commands, c.commands)
	}
}

// KeyVariables returns the variables that give every vendor the simulator's keys.
func KeyVariables() map[string]string {
	variables := map[string]string{}
	for _, c := range clouds {
		maps.Copy(variables, c.variables)
	}
	return variables
}
