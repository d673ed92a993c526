/* SPDX-License-Identifier: GPL-2.0-only */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM gpiolcd

#if !defined(GPIOLCD_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define GPIOLCD_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

DECLARE_EVENT_CLASS(gpiolcd_operation,
		    TP_PROTO(struct device *dev, int result),
		    TP_ARGS(dev, result),
		    TP_STRUCT__entry(__string(name, dev_name(dev))
				     __field(int, result)),
		    TP_fast_assign(__assign_str(name);
				   __entry->result = result;),
		    TP_printk("%s result=%d", __get_str(name), __entry->result));

DEFINE_EVENT_PRINT(gpiolcd_operation, gpiolcd_flush_begin,
		   TP_PROTO(struct device *dev, int result),
		   TP_ARGS(dev, result),
		   TP_printk("%s", __get_str(name)));

DEFINE_EVENT(gpiolcd_operation, gpiolcd_flush_end,
	     TP_PROTO(struct device *dev, int result),
	     TP_ARGS(dev, result));

DEFINE_EVENT(gpiolcd_operation, gpiolcd_repair,
	     TP_PROTO(struct device *dev, int result),
	     TP_ARGS(dev, result));

TRACE_EVENT(gpiolcd_recovery,
	    TP_PROTO(struct device *dev, int result, unsigned int waited_ms),
	    TP_ARGS(dev, result, waited_ms),
	    TP_STRUCT__entry(__string(name, dev_name(dev))
			     __field(int, result)
			     __field(unsigned int, waited_ms)),
	    TP_fast_assign(__assign_str(name);
			   __entry->result = result;
			   __entry->waited_ms = waited_ms;),
	    TP_printk("%s result=%d waited_ms=%u", __get_str(name),
		      __entry->result, __entry->waited_ms));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
