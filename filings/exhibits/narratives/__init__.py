"""Written statements whose figures follow the filing."""
