# Unpacks the frame of size bytes at data[start], and returns where the next one starts.
# put(at, value) gets each byte with its place, in rising order. A frame difference
# skips what has not changed, so when streaming, set the address wherever "at" jumps.
def lcdimg_unpack(data, size, put, start=0):
    at = 0
    while at < size:
        control = data[start]
        start += 1
        if control >= 0xC0:
            at += control - 0xC0 + 1
        elif control >= 0x80:
            for _ in range(min(control - 0x80 + 2, size - at)):
                put(at, data[start])
                at += 1
            start += 1
        else:
            for _ in range(min(control + 1, size - at)):
                put(at, data[start])
                at += 1
                start += 1
    return start


# Unpacks into a bytearray of one frame's size. For a frame difference, it must hold the frame before.
def lcdimg_unpack_into(data, frame, start=0):
    def put(at, value):
        frame[at] = value

    return lcdimg_unpack(data, len(frame), put, start)
