from _web import Clean

def parse_date(value) -> Clean: ...

parse_datetime = parse_duration = parse_time = parse_date
