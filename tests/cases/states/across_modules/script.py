with open("settings") as settings:
    first = settings.readline()
second = settings.readline()  # E: file-state

if __name__ == "__main__":
    report = open("report", "w")
    report.write(first)
    report.close()
    print(second, file=report)  # E: file-state
