"""Hand estimates by traditional schemes, to set beside the results. They never touch a verdict."""
