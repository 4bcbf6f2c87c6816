package locale

func spanishMessages() map[string]string {
	return map[string]string{}
}
