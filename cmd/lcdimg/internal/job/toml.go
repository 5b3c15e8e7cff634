package job

import "fmt"

// Words returns a TOML value as it would be typed. It reports false for a table.
func Words(v any) (all []string, ok bool) {
	switch v := v.(type) {
	case string, bool, int64, float64:
		return []string{fmt.Sprint(v)}, true
	case []any:
		for _, element := range v {
			more, ok := Words(element)
			if !ok {
				return nil, false
			}
			all = append(all, more...)
		}
		return all, true
	}
	return nil, false
}

// Typed is Words, for a value whose type must suit the setting.
func (s *Setting) Typed(v any) ([]string, error) {
	all, ok := Words(v)
	_, isBool := v.(bool)
	switch {
	case !ok:
		return nil, fmt.Errorf("%s takes a string, a number or a list", s.Name)
	case s.Type == Switch && !isBool:
		return nil, fmt.Errorf("%s takes true or false", s.Name)
	case s.Type != Switch && isBool:
		return nil, fmt.Errorf("%s takes %s", s.Name, s.Arg)
	}
	return all, nil
}
